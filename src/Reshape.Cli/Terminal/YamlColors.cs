using System.Globalization;
using System.Text;

namespace Reshape.Cli;

/// <summary>
/// Colours finished YAML as JSON is coloured. It only looks for tokens, so a wrong guess costs a colour and never text.
/// </summary>
internal sealed class YamlColors
{
    private readonly string _text;
    private readonly StringBuilder _painted = new();
    private int _at;
    private int _lineStart;

    // How many brackets and braces are open.
    private int _flowDepth;

    // The column of the last key or dash. The lines of a block of text are indented further than that.
    private int _parentColumn = -1;
    private bool _isBlockNext;

    private YamlColors(string text) => _text = text;

    private int Column => _at - _lineStart;

    public static string Paint(string text)
    {
        var colors = new YamlColors(text);
        while (colors._at < text.Length)
            colors.PaintToken();
        return colors._painted.ToString();
    }

    private static string StyleOfPlain(string word)
    {
        if (word is "null" or "Null" or "NULL" or "~")
            return AnsiStyle.Grey;
        if (word is "true" or "True" or "TRUE" or "false" or "False" or "FALSE")
            return AnsiStyle.Yellow;
        var isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? AnsiStyle.Cyan : AnsiStyle.Green;
    }

    private void PaintToken()
    {
        var next = _text[_at];
        switch (next)
        {
            case '\n':
                Take(_at + 1, style: null);
                if (_isBlockNext)
                    PaintBlock();
                break;
            case '#':
                Take(LineEnd(_at), AnsiStyle.Grey);
                break;
            case '-' when Column == 0 && _text.AsSpan(_at).StartsWith("---") && IsBlank(_at + 3):
                _parentColumn = -1;
                Take(_at + 3, style: null);
                break;
            case '-' or '?' when IsBlank(_at + 1):
                _parentColumn = Column;
                Take(_at + 1, style: null);
                break;
            case '[' or '{' or ']' or '}':
                _flowDepth = Math.Max(0, _flowDepth + (next is '[' or '{' ? 1 : -1));
                Take(_at + 1, style: null);
                break;
            case ' ' or '\t' or '\r' or ',':
            case ':' when _flowDepth > 0 || IsBlank(_at + 1):
                Take(_at + 1, style: null);
                break;
            case '&' or '*' or '!' or '|' or '>':
                _isBlockNext = next is '|' or '>';
                Take(WordEnd(), AnsiStyle.Magenta);
                break;
            default:
                PaintScalar(isQuoted: next is '"' or '\'');
                break;
        }
    }

    private void PaintScalar(bool isQuoted)
    {
        var end = isQuoted ? QuotedEnd() : PlainEnd();
        var isKey = _text.AsSpan(end).TrimStart(' ').StartsWith(':');
        if (!isKey)
        {
            Take(end, isQuoted ? AnsiStyle.Green : StyleOfPlain(_text[_at..end]));
            return;
        }
        _parentColumn = Column;
        Take(end, AnsiStyle.BoldBlue);
    }

    private void PaintBlock()
    {
        _isBlockNext = false;
        while (_at < _text.Length)
        {
            var end = LineEnd(_at);
            var indent = _text.AsSpan(_at..end).IndexOfAnyExcept(" \r");
            if (indent >= 0 && indent <= _parentColumn)
                return;
            Take(Math.Min(end + 1, _text.Length), AnsiStyle.Green);
        }
    }

    private int QuotedEnd()
    {
        var quote = _text[_at];
        for (var i = _at + 1; i < _text.Length; i++)
        {
            var startsEscape = quote == '"' ? _text[i] == '\\' : _text.AsSpan(i).StartsWith("''");
            if (startsEscape)
                i++;
            else if (_text[i] == quote)
                return i + 1;
        }
        return _text.Length;
    }

    private int PlainEnd()
    {
        var end = _at + 1;
        while (end < _text.Length && !EndsPlain(end))
            end++;
        return _at + _text.AsSpan(_at..end).TrimEnd(" \t").Length;
    }

    private bool EndsPlain(int at) =>
        _text[at] switch
        {
            '\n' or '\r' => true,
            ':' => IsBlank(at + 1),
            '#' => IsBlank(at - 1),
            _ => EndsFlowItem(at),
        };

    private int WordEnd()
    {
        var end = _at + 1;
        while (!IsBlank(end) && !EndsFlowItem(end))
            end++;
        return end;
    }

    private bool EndsFlowItem(int at) => _flowDepth > 0 && _text[at] is ',' or ']' or '}';

    private bool IsBlank(int at) => at >= _text.Length || _text[at] is ' ' or '\t' or '\r' or '\n';

    private int LineEnd(int from) => _text.IndexOf('\n', from) is >= 0 and var end ? end : _text.Length;

    /// <summary>
    /// Moves past some text, and paints it a line at a time, since a pager forgets colour at a line's end.
    /// </summary>
    private void Take(int end, string? style)
    {
        while (_at < end)
        {
            var lineBreak = _text.IndexOf('\n', _at, end - _at);
            var stop = lineBreak < 0 ? end : lineBreak;
            _painted.Append(style is null ? _text[_at..stop] : AnsiStyle.PaintLine(style, _text[_at..stop]));
            _at = stop;
            if (lineBreak < 0)
                return;
            _painted.Append('\n');
            _lineStart = ++_at;
        }
    }
}
