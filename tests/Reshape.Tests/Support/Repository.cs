namespace Reshape.Tests.Support;

/// <summary>Finds the checkout, and the folder of shared data and suites that may lie beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under the shared folder. The test is skipped if it is not there.</summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Assert.SkipUnless(Path.Exists(path), $"../shared/{relative} is not there");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Reshape.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
