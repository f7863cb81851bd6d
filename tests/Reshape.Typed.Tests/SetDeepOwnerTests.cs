using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace Reshape.Typed.Tests;

/// <summary><c>SetDeep</c> through getters that give copies, and collections that file their items by value.</summary>
public class SetDeepOwnerTests
{
    private readonly Shelf _shelf = new();

    [Fact]
    public void A_copy_from_a_getter_is_written_back()
    {
        _shelf.SetDeep(s => s.Best.Id, 5);
        _shelf.SetDeep(s => s.Sizes[0], 2);
        _shelf.SetDeep(s => s.Sizes[1], 3);

        Assert.Equal(5, _shelf.Best.Id);
        Assert.Equal([2, 3], _shelf.Sizes);
    }

    [Fact]
    public void A_write_to_a_copy_that_cannot_be_written_back_is_an_error()
    {
        Expect.ErrorAt("Snapshot", () => _shelf.SetDeep(s => s.Snapshot.Id, 5));
        Expect.ErrorAt("Listed", () => _shelf.SetDeep(s => s.Listed[0], new Book()));
        Expect.ErrorAt("Clones", () => _shelf.SetDeep(s => s.Clones.Each().Id, 5));
    }

    [Fact]
    public void A_write_that_gets_through_a_copy_or_a_wrapper_is_kept()
    {
        _shelf.SetDeep(s => s.Listed.Each().Title, "a");
        _shelf.SetDeep(s => s.Front.Book.Id, 7);
        _shelf.SetDeep(s => s.Front.Title, "b");
        _shelf.SetDeep(s => s.Wrapped[0], 4);

        Assert.Equal(4, _shelf.Wrapped[0]);

        Assert.Equal(["a", "a"], _shelf.Books.Select(book => book.Title));
        Assert.Equal((7, "b"), (_shelf.Best.Id, _shelf.Best.Title));
    }

    [Fact]
    public void A_set_still_finds_a_changed_item_and_loses_none()
    {
        var books = _shelf.Books.ToList();
        _shelf.SetDeep(s => s.Books.First(b => b.Id == 1).Id, 3);
        Expect.ErrorAt("Books", () => _shelf.SetDeep(s => s.Books.Each().Id, 9));

        Assert.Equal([3, 2], _shelf.Books.Select(book => book.Id));
        Assert.True(books.TrueForAll(_shelf.Books.Contains));

        var frozen = books.ToImmutableHashSet();
        Assert.Throws<ReshapeDataException>(() => frozen.SetDeep(f => f.First().Id, 9));
        Assert.True(books.TrueForAll(frozen.Contains));
    }

    [Fact]
    public void A_keyed_collection_finds_an_item_by_its_new_key()
    {
        var books = new Catalog
        {
            new() { Id = 1 },
            new() { Id = 2 },
        };
        books.SetDeep(all => all.First().Id, 3);
        Assert.Throws<ReshapeDataException>(() => books.SetDeep(all => all.First().Id, 2));

        Assert.Equal((false, true, true), (books.Contains(1), books.Contains(2), books.Contains(3)));
    }

    internal sealed record Book
    {
        public int Id { get; set; }

        public string? Title { get; set; }
    }

    internal sealed class Catalog : KeyedCollection<int, Book>
    {
        protected override int GetKeyForItem(Book item) => item.Id;
    }

    internal sealed class Cover(Book book)
    {
        public Book Book => book;

        public string? Title
        {
            get => book.Title;
            set => book.Title = value;
        }
    }

    internal sealed class Shelf
    {
        private readonly List<int> _numbers = [1];
        private Book _best = new();

        public Book Best
        {
            get => _best with { };
            set => _best = value with { };
        }

        public int[] Sizes
        {
            get => [.. field];
            set;
        } = [1];

        public HashSet<Book> Books { get; } = [new() { Id = 1 }, new() { Id = 2 }];

        public System.Collections.ObjectModel.Collection<int> Wrapped => new(_numbers);

        public Book Snapshot => _best with { };

        public Cover Front => new(_best);

        public List<Book> Listed => [.. Books];

        public IEnumerable<Book> Clones => Books.Select(book => book with { });
    }
}
