using System.Text;

namespace Reshape.Tests.Support;

/// <summary>Runs programs over text, as streams.</summary>
public static class Streams
{
    public static string Run(string program, string input, RunOptions options = null)
    {
        var (output, error) = TryRun(Pipeline.Parse(program), new MemoryStream(Encoding.UTF8.GetBytes(input)), options);
        return error is null ? output : throw error;
    }

    /// <summary>Gives what was written, and the error if the run failed.</summary>
    public static (string Output, ReshapeException Error) TryRun(
        Pipeline pipeline,
        Stream input,
        RunOptions options = null
    )
    {
        var output = new MemoryStream();
        ReshapeException failure = null;
        try
        {
            pipeline.RunAsync(input, output, options).GetAwaiter().GetResult();
        }
        catch (ReshapeException error)
        {
            failure = error;
        }
        return (Encoding.UTF8.GetString(output.ToArray()), failure);
    }

    /// <summary>A stream that cannot seek, and gives a few bytes at a time, as a pipe may.</summary>
    public sealed class Trickle(byte[] bytes, int most) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, most));
    }
}
