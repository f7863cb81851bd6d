namespace Reshape.Tests.Command;

/// <summary>These use no shell, so that they run on Windows too.</summary>
public sealed class ClosedPipeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void It_stops_reading_when_its_output_is_closed()
    {
        using var process = _scratch.Start(".a");
        process.StandardOutput.Close();
        var records = string.Concat(Enumerable.Repeat("{\"a\":1}\n", 100_000));

        // A command that missed the closed pipe would take all 800 MB.
        Assert.Throws<IOException>(() =>
        {
            for (var i = 0; i < 1000; i++)
                process.StandardInput.Write(records);
        });

        Assert.Equal("", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void An_error_keeps_its_exit_status_when_standard_error_is_closed()
    {
        using var process = _scratch.Start(".a");
        process.StandardError.Close();
        process.StandardInput.Write("{");
        process.StandardInput.Close();

        process.WaitForExit();
        Assert.Equal(_scratch.Pipe("{", ".a").Exit, process.ExitCode);
    }
}
