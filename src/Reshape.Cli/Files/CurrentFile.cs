using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>The value of <c>$file</c>, which changes as the command goes through its files.</summary>
internal sealed class CurrentFile
{
    private Value _name;

    /// <summary>Whether the program reads it.</summary>
    public bool IsUsed { get; private set; }

    /// <summary>Called when a program that names <c>$file</c> is compiled. It gives what reads the name.</summary>
    public Func<Value> Use()
    {
        IsUsed = true;
        return () => _name.IsMissing ? throw NoSingleFile() : _name;
    }

    public void Enter(string? path) => _name = path is null ? Value.Null : Strings.Encode(path);

    /// <summary>Passes the inputs on, and enters each as its turn comes.</summary>
    public IEnumerable<Input> Follow(IEnumerable<Input> inputs, string[] paths) =>
        IsUsed ? EnterEach(inputs, paths) : inputs;

    private IEnumerable<Input> EnterEach(IEnumerable<Input> inputs, string[] paths)
    {
        var filesOfRecords = 0;
        foreach (var input in inputs)
        {
            // The records' last stages run only once the next input is open, and would get its name.
            if (filesOfRecords > 0 && input.Shape != InputShape.Records)
            {
                input.Dispose();
                throw new UsageException(
                    $"with $file, the document {input.FileName} cannot follow files of records",
                    "name the documents first, or run the command on each kind"
                );
            }
            filesOfRecords += input.Shape == InputShape.Records ? 1 : 0;
            Enter(paths.Contains(input.FileName) ? input.FileName : null);
            yield return input;
        }

        if (filesOfRecords > 1)
            _name = Value.Missing;
    }

    private static ReshapeDataException NoSingleFile() =>
        new("$file has no value here: no file is being read, or the records of several files have been gathered")
        {
            Hint = "put it in each record first, as in .file = $file",

            // Whether a record has waited on disk depends on the memory, so try must not hide this.
            IsLimit = true,
        };
}
