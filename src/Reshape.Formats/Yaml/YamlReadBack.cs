using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Reads new YAML text back, and compares its data and its tags with what it was meant to hold.</summary>
internal sealed class YamlReadBack
{
    private readonly YamlSource _text;
    private readonly bool _aliasesFollow;
    private readonly List<PathPart> _path = [];

    private YamlReadBack(YamlSource text, bool aliasesFollow)
    {
        _text = text;
        _aliasesFollow = aliasesFollow;
    }

    /// <summary>The places that differ because they share a value with an anchor that was edited.</summary>
    public List<string> ReachedPlaces { get; } = [];

    /// <summary>What the text holds.</summary>
    public Value Documents => _text.Documents;

    /// <exception cref="ReshapeDataException">The text holds something else.</exception>
    public static YamlReadBack Check(string text, Value documents, bool aliasesFollow)
    {
        YamlReadBack back;
        try
        {
            back = new(new(new(text), Warnings.Silent), aliasesFollow);
        }
        catch (ReshapeInputException)
        {
            throw Editor.Refusal(Original.Mismatch);
        }

        if (back.Documents.Count != documents.Count)
            throw Editor.Refusal(Original.Mismatch);
        for (var i = 0; i < documents.Count; i++)
        {
            back._path.Clear();
            if (documents.Count > 1)
                back._path.Add(i);
            back.Compare(documents[i], back.Documents[i], i);
        }

        return back;
    }

    private void Compare(Value wanted, Value got, int document)
    {
        StackGuard.Check();
        var hasOtherTag = YamlSource.OriginOf(wanted) is { Exists: true } origin && origin.Mark.Tag != Marks.TagOf(got);
        var isSameShape =
            wanted.IsContainer && wanted.Form == got.Form && (wanted.IsObject || wanted.Count == got.Count);
        if (hasOtherTag || (!isSameShape && wanted != got))
        {
            Differs(document);
            return;
        }

        // An alias also follows its anchor from 3.1 to 3.10, which other readers may tell apart.
        var isRespelt = _aliasesFollow && Origin.IsShared(wanted) && !Marks.AreSame(wanted, got);
        if (isRespelt && IsShared(document))
            ReachedPlaces.Add(PathText.Print(_path));

        for (var i = 0; i < wanted.Count; i++)
        {
            var key = wanted.IsObject ? wanted.Container.KeyAt(i) : null;
            _path.Add(key is null ? i : key);
            Compare(wanted.Items[i], key is null ? got[i] : got[key], document);
            _path.RemoveAt(_path.Count - 1);
        }

        if (!got.IsObject || Equality.HaveSameKeyOrder(wanted.Container, got.Container))
            return;
        foreach (var key in got.Keys.Where(key => wanted[key].IsMissing))
        {
            _path.Add(key);
            Differs(document);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    private void Differs(int document)
    {
        if (_aliasesFollow && IsShared(document))
        {
            ReachedPlaces.Add(PathText.Print(_path));
            return;
        }

        var error = Editor.Refusal(Original.Mismatch);
        error.Parts.AddRange(_path);
        throw error;
    }

    /// <summary>Whether the current path goes through an alias or a merge.</summary>
    private bool IsShared(int document)
    {
        var node = (YamlNode)_text.Tree.Documents[document].Node;
        foreach (var part in _path.Skip(Documents.Count > 1 ? 1 : 0))
        {
            if (node.Target is not null)
                return true;
            var member = part.Key is { } key
                ? node.Members.FirstOrDefault(member => member.Key == key)
                : node.Members[(int)part.Index];
            if (member is null)
                return node.Members.Any(other => other.Key is null);
            node = (YamlNode)member.Node;
        }

        return node.Target is not null;
    }
}
