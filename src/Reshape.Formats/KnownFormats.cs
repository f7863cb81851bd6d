using Reshape.Formats.Csv;
using Reshape.Formats.Env;
using Reshape.Formats.Toml;
using Reshape.Formats.Yaml;

namespace Reshape;

/// <summary>Adds the formats beyond JSON to <see cref="DataFormat"/>.</summary>
public static class KnownFormats
{
    extension(DataFormat)
    {
        /// <summary>
        /// A table with a header, as an array of objects. The delimiter is detected, and each column has one type.
        /// </summary>
        public static DataFormat Csv => CsvFormat.Csv;

        /// <summary>A table as in CSV, with tabs between the cells.</summary>
        public static DataFormat Tsv => CsvFormat.Tsv;

        /// <summary>YAML 1.2 with the core schema. Several documents are read as an array.</summary>
        public static DataFormat Yaml => YamlFormat.Instance;

        /// <summary>TOML. Dates are read as text, and are written back as dates.</summary>
        public static DataFormat Toml => TomlFormat.Instance;

        /// <summary>A .env file, as one object of strings. Nothing is expanded or run.</summary>
        public static DataFormat Env => EnvFormat.Instance;

        /// <summary>The format with a <see cref="DataFormat.Name"/>, or null if there is none.</summary>
        public static DataFormat? FromName(string name) =>
            name switch
            {
                null => throw new ArgumentNullException(nameof(name)),
                "json" => DataFormat.Json,
                "jsonl" => DataFormat.JsonLines,
                "csv" => CsvFormat.Csv,
                "tsv" => CsvFormat.Tsv,
                "yaml" => YamlFormat.Instance,
                "toml" => TomlFormat.Instance,
                "env" => EnvFormat.Instance,
                _ => null,
            };

        /// <summary>
        /// The format that a file's name says, in any case and before any <c>.gz</c>, or null if it says none.
        /// </summary>
        public static DataFormat? FromFileName(string path)
        {
            ArgumentNullException.ThrowIfNull(path);
            var name = Path.GetFileName(path).ToLowerInvariant();
            if (name.EndsWith(".gz", StringComparison.Ordinal))
                name = name[..^3];
            var formatName = Path.GetExtension(name).TrimStart('.') switch
            {
                "jsonc" => "json",
                "ndjson" => "jsonl",
                "yml" => "yaml",
                "tab" => "tsv",
                var other => other,
            };
            if (FromName(formatName) is { } format)
                return format;

            // A name such as .env.local has its format at the start.
            return name.StartsWith(".env.", StringComparison.Ordinal) ? EnvFormat.Instance : null;
        }
    }
}
