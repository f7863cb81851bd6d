using System.Diagnostics.CodeAnalysis;
using Reshape.Verbs.Schemas;

namespace Reshape;

/// <summary>
/// Says which fields of an entity hold other entities, so that nested data can be turned into tables and back.
/// It is immutable and thread-safe: each method that adds to it gives new relations.
/// </summary>
public sealed class Relations
{
    /// <summary>Makes relations with no tables, to build on.</summary>
    public Relations()
        : this(RelationSet.Empty) { }

    private Relations(RelationSet tables) => Tables = tables;

    internal RelationSet Tables { get; }

    /// <summary>
    /// Compiles relations written as data: <c>{"books": {"author": "people", "fans": ["people"]}, "people": {"$id":
    /// "login"}}</c>.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">They hold a mistake. The error has its place.</exception>
    public static Relations From(Value definition) => new(RelationSet.Empty.With(definition));

    /// <summary>Compiles relations written as JSON, as <see cref="From"/> does.</summary>
    public static Relations Parse([StringSyntax(StringSyntaxAttribute.Json)] string json) => From(Value.Parse(json));

    /// <summary>Compiles the relations in a JSON file, as <see cref="From"/> does.</summary>
    public static Relations Load(string path) => DefinitionFile.Load(path, From);

    /// <summary>
    /// Adds that, in each entity of <paramref name="table"/>, the path holds one entity of <paramref name="target"/>.
    /// </summary>
    public Relations One(string table, string path, string target) => With(table, path, target);

    /// <summary>
    /// Adds that, in each entity of <paramref name="table"/>, the path holds an array of entities of
    /// <paramref name="target"/>.
    /// </summary>
    public Relations Many(string table, string path, string target) => With(table, path, [target]);

    /// <summary>Names the key that identifies the entities of a table. The default is <c>id</c>.</summary>
    public Relations IdKey(string table, string key) => With(table, "$id", key);

    /// <summary>
    /// Turns an entity of a table, or an array of them, into an object of tables, with ids in place of the nested
    /// entities. Tables and rows come in order of first sight, and a second sighting only fills in missing fields.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// An entity has no id, or a field has an array where one entity is declared, or the reverse.
    /// </exception>
    public Value Normalize(Value data, string table) =>
        Normalizer.Normalize(data, Tables, table ?? throw new ArgumentNullException(nameof(table)));

    /// <summary>
    /// Turns an object of tables into an array of nested entities. A reference to an ancestor, or to no row, stays an
    /// id. An entity that several refer to is built once and shared.
    /// </summary>
    /// <param name="tables">What <see cref="Normalize"/> gave.</param>
    /// <param name="table">The table of the entities wanted.</param>
    /// <param name="ids">An array of their ids, or one id. The default is every row.</param>
    public Value Denormalize(Value tables, string table, Value ids = default) =>
        Denormalizer.Denormalize(tables, Tables, table ?? throw new ArgumentNullException(nameof(table)), ids);

    private Relations With(string table, string key, Value relation) =>
        new(Tables.With(Value.Object((table, Value.Object((key, relation))))));
}
