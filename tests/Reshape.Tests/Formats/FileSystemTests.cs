using System.IO.Compression;
using System.Text;
using Reshape.Formats.Files;
using Reshape.Formats.Text;

namespace Reshape.Tests.Formats;

/// <summary>Paths, locks, descriptors and access lists mean to Reshape what they mean to the shell.</summary>
public sealed class FileSystemTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Two_dots_after_a_linked_folder_lead_where_the_shell_goes()
    {
        _scratch.With("c.json", "{\"near\": 1}").With("far/c.json", "{\"far\": 1}").With("far/inner/x", "");
        var outcome = _scratch.Shell("ln -s far/inner link; reshape -i '.a = 2' link/../c.json");
        Assert.Equal(0, outcome.Exit);
        Assert.Equal("{\"far\": 1, \"a\": 2}", _scratch.Read("far/c.json"));
        Assert.Equal("{\"near\": 1}", _scratch.Read("c.json"));

        DataFile.Write(_scratch.PathOf("link/../new.json"), 7);
        Assert.Equal("7\n", _scratch.Read("far/new.json"));
        Assert.Equal(7, DataFile.Read(_scratch.PathOf("link/../new.json")));
        Assert.Throws<DirectoryNotFoundException>(() => DataFile.Read(_scratch.PathOf("absent/../c.json")));
        Assert.Throws<FileNotFoundException>(() => DataFile.Read(_scratch.PathOf("link/c.json")));
    }

    [Fact]
    public void A_link_to_a_file_that_is_still_to_be_made_is_followed()
    {
        _scratch.With("far/inner/x", "").Shell("ln -s far/inner link; ln -s ../new.json far/inner/to.json");
        DataFile.Write(_scratch.PathOf("link/to.json"), 7);
        Assert.Equal("7\n", _scratch.Read("far/new.json"));
    }

    [Fact]
    public void A_file_that_the_shell_has_locked_is_read_and_edited()
    {
        _scratch.Require("flock");
        var outcome = _scratch
            .With("f.json", "[1]")
            .Shell("flock f.json bash -c \"reshape -c . f.json && reshape -i '.[0] = 2' f.json\"");
        Assert.Equal(new(0, "[1]\n", ""), outcome);
        Assert.Equal("[2]", _scratch.Read("f.json"));
    }

    [Theory]
    [InlineData("reshape . a.jsonl >> a.jsonl")]
    [InlineData("reshape . < a.jsonl >> a.jsonl")]
    [InlineData("ln a.jsonl b.jsonl; reshape . b.jsonl -o /dev/stdout >> a.jsonl")]
    public void Appending_to_an_input_is_refused(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux says which file is behind a descriptor");
        var outcome = _scratch.With("a.jsonl", "1\n2\n").Shell(script);
        Assert.Equal(2, outcome.Exit);
        Assert.Contains("both an input and the output", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("1\n2\n", _scratch.Read("a.jsonl"));
    }

    [Theory]
    [InlineData("/dev/stdout")]
    [InlineData("/dev/fd/3")]
    [InlineData("link")]
    public void A_descriptor_is_written_where_the_shell_left_off(string name)
    {
        _scratch.Shell($"ln -s /dev/stdout link; {{ echo a; reshape -n 1 -o {name}; echo b; }} > out 3>&1");
        Assert.Equal("a\n1\nb\n", _scratch.Read("out"));
    }

    [Fact]
    public void Output_onto_an_input_notices_another_programs_change()
    {
        // The pipe opens only when the command has come to its second input.
        var outcome = _scratch
            .With("a.jsonl", "1\n")
            .Shell(
                """
                mkfifo b.jsonl
                { echo 2 >> a.jsonl; echo 3; } > b.jsonl &
                reshape . a.jsonl b.jsonl -o ./a.jsonl
                """
            );
        Assert.Equal(3, outcome.Exit);
        Assert.Contains("changed it meanwhile", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("1\n2\n", _scratch.Read("a.jsonl"));
    }

    [Fact]
    public void A_replaced_file_keeps_its_own_access_list_and_not_its_folders()
    {
        _scratch.Require("setfacl");
        _scratch.With("plain.json", "[1]").With("listed.json", "[1]");
        var setUp = _scratch.Shell("setfacl -m u:4321:r listed.json && setfacl -d -m u:1234:rw .");
        Assert.SkipUnless(setUp.Exit == 0, "it needs a file system with access lists");
        var before = _scratch.Shell("getfacl -n *.json").Output;
        DataFile.Write(_scratch.PathOf("plain.json"), 2);
        DataFile.Write(_scratch.PathOf("listed.json"), 2);
        Assert.Equal(before, _scratch.Shell("getfacl -n *.json").Output);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_swap_that_fails_after_removing_the_old_file_never_loses_the_new_one(bool isNameBlocked)
    {
        var path = _scratch.With("a.json", "1").PathOf("a.json");
        using (var file = new Replacement(path, warn: null) { Swap = FailHalfway })
        {
            file.Fill(TextStyle.Plain, stream => stream.Write("2"u8));
            if (isNameBlocked)
                Assert.Contains(
                    "is kept as",
                    Assert.Throws<IOException>(file.Commit).Message,
                    StringComparison.Ordinal
                );
            else
                file.Commit();
        }

        var left = Assert.Single(Directory.GetFiles(_scratch.Folder));
        Assert.Equal("2", File.ReadAllText(left));
        Assert.Equal(isNameBlocked, left != path);

        void FailHalfway(string old, string replacement)
        {
            File.Delete(old);
            if (isNameBlocked)
                Directory.CreateDirectory(old);
            throw new IOException("Unable to move the replacement file to the file to be replaced.");
        }
    }

    [Theory]
    [InlineData("", 0, "", true)]
    [InlineData("", 1, "", true)]
    [InlineData("", 200_000, "", true)]
    [InlineData("3\n", 0, "", false)]
    [InlineData("\n", 5, "", false)]
    [InlineData("\u001f", 0, "", false)]
    [InlineData("", 1, "3", false)]
    [InlineData("", 200_000, "3", false)]
    public void Only_zeros_may_follow_gzip_data(string before, int zeros, string after, bool isValid)
    {
        byte[] bytes =
        [
            .. Compress("1\n"),
            .. Compress("2\n"),
            .. Encoding.ASCII.GetBytes(before + new string('\0', zeros) + after),
        ];
        foreach (var stream in new[] { new MemoryStream(bytes), new Streams.Trickle(bytes, 1) })
        {
            if (isValid)
                Assert.Equal("[1,2]", DataFormat.JsonLines.Read(stream).ToJson());
            else
                Assert.Contains(
                    "gzip",
                    Assert.Throws<ReshapeInputException>(() => DataFormat.JsonLines.Read(stream)).Message,
                    StringComparison.Ordinal
                );
        }
    }

    [Fact]
    public void An_edit_does_not_erase_what_follows_gzip_data()
    {
        byte[] bytes = [.. Compress("a\n1\n"), .. "2\n"u8];
        var path = _scratch.With("t.csv.gz", bytes).PathOf("t.csv.gz");
        Assert.Throws<ReshapeInputException>(() => DataFile.Edit(path, Pipeline.Parse(".a = 5").Run));
        Assert.Equal(bytes, File.ReadAllBytes(path));
    }

    private static byte[] Compress(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }
}
