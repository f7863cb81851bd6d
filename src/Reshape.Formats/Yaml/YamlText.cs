using Reshape.Language;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary><c>parseYaml</c> and <c>toYaml</c>. The function table finds this class by its name.</summary>
internal sealed class YamlText : IYamlText
{
    public Value Parse(string text)
    {
        try
        {
            return DataFormat.Yaml.Parse(text);
        }
        catch (ReshapeInputException error)
        {
            throw TextFunctions.CannotRead("parseYaml", text, error);
        }
    }

    public Value Print(Value value)
    {
        Strings.CheckLength(value.JsonSize);
        return DataFormat.Yaml.ToText(value.OrNull());
    }
}
