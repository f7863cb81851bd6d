using Reshape.Formats.Files;
using Reshape.Formats.Text;

namespace Reshape.Cli;

/// <summary>
/// Where results go: standard output, another open descriptor, or a file. It is made before anything is read, since
/// the same file may also be an input.
/// </summary>
internal sealed class Destination
{
    private const int InputDescriptor = 0;
    private const int OutputDescriptor = 1;

    private readonly Invocation _invocation;
    private readonly string? _path;
    private readonly int? _descriptor;

    // Set if the file is also read. It notices a change by another program from now on.
    private readonly Replacement? _ownInput;

    /// <param name="path">The value of <c>-o</c>, or null for standard output.</param>
    /// <param name="invocation">The command line, whose words may name files to read.</param>
    public Destination(string? path, Invocation invocation)
    {
        _invocation = invocation;
        _path = path;
        // Opening /dev/stdout anew would not move the shell's place in the file.
        if (path is null)
            _descriptor = OutputDescriptor;
        else if (FileStatus.IsSpecial(path))
            _descriptor = SystemPaths.DescriptorOf(path);

        if (_descriptor is { } descriptor)
            RefuseWritingIntoInput(descriptor, invocation.Arguments);
        else if (IsAlsoRead(path!, invocation))
            _ownInput = Replacement.OfExisting(path!, Messages.Warn);
    }

    /// <summary>Gives a function the stream to write to. A file is replaced only if the function returns.</summary>
    public T Open<T>(Func<Stream, T> write)
    {
        if (_descriptor is { } descriptor)
        {
            var open = descriptor == OutputDescriptor ? StandardStream.Output : new StandardStream(descriptor);
            var style = OutputStyle.Marked(TextStyle.Plain, _invocation);
            return write(style.HasMark ? new EncodedStream(open, style) : open);
        }
        using var interruptions = new Interruptions();
        using var file = _ownInput ?? new Replacement(_path!, Messages.Warn);
        var result = default(T)!;
        file.Fill(OutputStyle.Marked(StoredStyle.ForOutput(_path!), _invocation), stream => result = write(stream));
        Messages.SettleWarnings();
        file.Commit();
        return result;
    }

    // The command would read its own output, perhaps until the disk is full.
    private static void RefuseWritingIntoInput(int descriptor, IEnumerable<string> inputs)
    {
        if (FileStatus.Of(descriptor) is { IsRegular: true } output && NameAmong(inputs, output) is { } name)
            throw new UsageException(
                $"{name} is both an input and the output",
                "edit a file with -i, or write to another file"
            );
    }

    /// <summary>Whether a file that is to be written is one that the command line reads.</summary>
    public static bool IsAlsoRead(string path, Invocation invocation)
    {
        // Options such as --argfile name files too.
        var optionValues = invocation.Uses.Where(use => use.Option != Options.Output).SelectMany(use => use.Values);
        var inputs = invocation.Arguments.Concat(optionValues);
        try
        {
            if (FileStatus.Of(path) is not { IsRegular: true } output)
                return false;
            if (output.Identity is not null)
                return NameAmong(inputs, output) is not null;
            var target = SystemPaths.Resolve(path);
            return inputs.Any(input => File.Exists(input) && SystemPaths.Resolve(input) == target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // What is wrong with the path is reported when the file is written.
            return false;
        }
    }

    /// <summary>The name under which a file is among the inputs, or null.</summary>
    private static string? NameAmong(IEnumerable<string> inputs, FileStatus file) =>
        FileStatus.Of(InputDescriptor)?.Identity == file.Identity
            ? "the file behind standard input"
            : inputs.FirstOrDefault(file.IsAt);
}
