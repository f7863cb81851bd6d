namespace Reshape.Language;

/// <summary>What the formats package gives the language, which has no YAML of its own.</summary>
internal interface IYamlText
{
    Value Parse(string text);

    Value Print(Value value);
}
