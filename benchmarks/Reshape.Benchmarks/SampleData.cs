namespace Reshape.Benchmarks;

/// <summary>Finds the inputs, in the folder that the variable RESHAPE_DATA names.</summary>
internal static class SampleData
{
    public static string Path(string name) =>
        System.IO.Path.Combine(
            Environment.GetEnvironmentVariable("RESHAPE_DATA")
                ?? throw new InvalidOperationException("Set RESHAPE_DATA to the folder of the unpacked sample data."),
            name
        );
}
