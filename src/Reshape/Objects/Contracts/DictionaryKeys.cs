namespace Reshape.Objects;

/// <summary>Converts the keys of a dictionary, such as numbers and enums, to and from text.</summary>
internal sealed class DictionaryKeys(Contract key)
{
    public string Print(object instance)
    {
        if (instance is string text)
            return text;
        var value = key.View(instance);

        // The serializer names an enum that is a key, even where it numbers one that is a value.
        return instance is Enum && value.IsNumber ? instance.ToString()! : value.ToString();
    }

    /// <summary>Gives null if the text is no key of this type.</summary>
    public object? Parse(string text)
    {
        if (key.Type == typeof(string) || key.Kind == ContractKind.Any)
            return text;
        if (key.Type.IsEnum && Enum.TryParse(key.Type, text, ignoreCase: true, out var member))
            return member;
        try
        {
            var isBare = key.Type == typeof(decimal) || (key.Type.IsPrimitive && key.Type != typeof(char));
            return key.Converter.Make(isBare && Value.TryParse(text, out var bare) ? bare : text);
        }
        catch (ReshapeDataException)
        {
            return null;
        }
    }

    public object Require(string text) => Parse(text) ?? throw key.Converter.Mismatch(text);
}
