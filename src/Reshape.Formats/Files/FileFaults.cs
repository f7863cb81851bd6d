namespace Reshape.Formats.Files;

/// <summary>Puts the system's reasons for failing into plain words.</summary>
internal static class FileFaults
{
    public static string Reason(Exception error, string path) =>
        error switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            // This is how .NET reports a write past the size that a file may have.
            ArgumentOutOfRangeException => "the file is too large",
            FileNotFoundException or ArgumentException => "there is no such file",
            DirectoryNotFoundException => "there is no such folder",
            UnauthorizedAccessException => "permission is denied",
            // .NET adds the path after the system's message, as in: No space left on device : '/tmp/a'
            _ => error.Message.Split(" : '")[0],
        };
}
