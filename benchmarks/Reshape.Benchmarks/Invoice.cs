namespace Reshape.Benchmarks;

/// <summary>Ordinary mutable classes, for the benchmarks of paths on objects.</summary>
public sealed class Invoice(int lines)
{
    public Party Customer { get; set; } = new();
    public List<Line> Lines { get; set; } = [.. Enumerable.Range(0, lines).Select(qty => new Line { Qty = qty })];

    public sealed class Party
    {
        public string Name { get; set; } = "Ada";
        public Place Address { get; set; } = new();
    }

    public sealed class Place
    {
        public string City { get; set; } = "London";
        public Land Country { get; set; } = new();
    }

    public sealed class Land
    {
        public string Code { get; set; } = "GB";
    }

    public sealed class Line
    {
        public int Qty { get; set; }
        public decimal Price { get; set; }
    }
}
