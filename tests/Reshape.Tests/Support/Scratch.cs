using System.Diagnostics;
using System.Text;

namespace Reshape.Tests.Support;

public sealed record Outcome(int Exit, string Output, string Error);

/// <summary>
/// An empty folder to run the real command in. Set RESHAPE_COMMAND to try a native build in place of the one beside the
/// tests.
/// </summary>
public sealed class Scratch : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The program and the first arguments that start the command.</summary>
    public static string[] Command { get; } =
        Environment.GetEnvironmentVariable("RESHAPE_COMMAND") is { Length: > 0 } native
            ? [native]
            : ["dotnet", Path.Combine(AppContext.BaseDirectory, "Reshape.Cli.dll")];

    public string Folder { get; } = Directory.CreateTempSubdirectory("reshape-").FullName;

    /// <summary>Runs the command once, in a folder of its own.</summary>
    public static Outcome RunOnce(string input, params string[] args)
    {
        using var scratch = new Scratch();
        return scratch.Pipe(input, args);
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Scratch With(string name, string text) => With(name, Utf8.GetBytes(text));

    public Scratch With(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return this;
    }

    /// <summary>A file's text, with any byte-order mark.</summary>
    public string Read(string name) => Utf8.GetString(File.ReadAllBytes(PathOf(name)));

    public Outcome Run(params string[] args) => Pipe("", args);

    public Outcome Pipe(string input, params string[] args) => Finish(Start(args), input);

    /// <summary>Starts the command with all three streams redirected.</summary>
    public Process Start(params string[] args) => StartProgram([.. Command, .. args]);

    /// <summary>Runs a script in bash, where <c>reshape</c> is the command.</summary>
    public Outcome Shell(string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "it needs bash");
        return Finish(
            StartProgram([
                "bash",
                "-c",
                $"reshape() {{ {string.Join(' ', Command.Select(word => $"'{word}'"))} \"$@\"; }}; export -f reshape\n{script}",
            ]),
            ""
        );
    }

    /// <summary>Skips the test if a program is not installed.</summary>
    public void Require(string program) =>
        Assert.SkipUnless(Shell($"command -v {program}").Exit == 0, $"it needs {program}");

    public Process StartProgram(string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
        };
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return Process.Start(start);
    }

    /// <summary>Gives a process its input, and waits for all of its output.</summary>
    public static Outcome Finish(Process process, string input = "")
    {
        using (process)
        {
            var (output, error) = (
                ReadAll(process.StandardOutput.BaseStream),
                ReadAll(process.StandardError.BaseStream)
            );
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // The command may rightly stop before it has read everything.
            }
            if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("the command did not end");
            }
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static Task<string> ReadAll(Stream stream) =>
        Task.Factory.StartNew(
            () =>
            {
                var bytes = new MemoryStream();
                stream.CopyTo(bytes);
                return Utf8.GetString(bytes.ToArray());
            },
            TaskCreationOptions.LongRunning
        );
}
