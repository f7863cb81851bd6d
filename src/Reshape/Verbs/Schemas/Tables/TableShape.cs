using System.Collections.Immutable;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>What the relations say of one table.</summary>
internal sealed record TableShape(string Name, string IdKey, ImmutableArray<Link> Links)
{
    public Value IdOf(Value entity)
    {
        var id = entity[IdKey];
        if (id.IsNumber || id.IsString)
            return id;
        var table = PathText.Quote(Name);
        var key = PathText.Quote(IdKey);
        if (!entity.IsObject)
            throw new ReshapeDataException($"an entity of {table} must be an object, but got {Description.Of(entity)}");
        if (!id.IsNullOrMissing)
            throw new ReshapeDataException(
                $"the {key} of an entity of {table} must be a string or a number, but got {Description.Of(id)}"
            );
        throw new ReshapeDataException($"an entity of {table} has no {key}")
        {
            Hint = "\"$id\" in the relations names another id key",
        };
    }
}
