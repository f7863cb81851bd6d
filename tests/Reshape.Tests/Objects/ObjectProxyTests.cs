using Microsoft.EntityFrameworkCore;
using Reshape.Objects;

namespace Reshape.Tests.Objects;

/// <summary>A lazy-loading proxy of Entity Framework goes by the class that it stands for.</summary>
public class ObjectProxyTests
{
    private readonly string _database = Guid.NewGuid().ToString();

    public ObjectProxyTests()
    {
        using var library = new Library(_database);
        library.Add(
            new Author
            {
                Id = 1,
                Name = "Ada",
                Books =
                {
                    new() { Id = 1, Title = "Notes" },
                },
            }
        );
        library.SaveChanges();
    }

    [Fact]
    public void A_proxy_shows_only_the_members_of_its_class()
    {
        using var library = new Library(_database);
        var author = library.Authors.Single();
        Assert.NotEqual(typeof(Author), author.GetType());
        Assert.Equal("""{"Id":1,"Name":"Ada","Books":[{"Id":1,"Title":"Notes"}]}""", author.GetAt("").ToJson());
        Assert.Throws<ReshapeDataException>(() => author.ApplyMergePatch(Value.Parse("""{"lazyLoader": null}""")));
    }

    [Fact]
    public void A_merge_makes_plain_objects_of_proxies()
    {
        using var library = new Library(_database);
        var copy = new Author();
        copy.MergeFrom(library.Authors.Single());
        Assert.Equal(("Ada", "Notes"), (copy.Name, Assert.IsType<Book>(Assert.Single(copy.Books)).Title));
    }

    [Fact]
    public void A_patch_of_a_proxy_is_saved()
    {
        using (var library = new Library(_database))
        {
            var patch = """
                [{"op": "replace", "path": "/name", "value": "Bo"},
                 {"op": "copy", "from": "/books/0", "path": "/books/-"},
                 {"op": "replace", "path": "/books/1/id", "value": 0},
                 {"op": "replace", "path": "/books/0/title", "value": "Old"}]
                """;
            library.Authors.Single().ApplyPatch(Value.Parse(patch));
            library.SaveChanges();
        }

        using var again = new Library(_database);
        Assert.Equal("Bo", again.Authors.Single().Name);
        Assert.Equal(["Notes", "Old"], again.Authors.Single().Books.Select(book => book.Title).Order());
    }

    [Fact]
    public void A_proxy_is_not_copied_since_the_copy_would_load_into_its_context()
    {
        using var library = new Library(_database);
        var error = Assert.Throws<ReshapeDataException>(() => library.Authors.Single().WithAt("name", "Bo"));
        Assert.Contains("proxy", error.Reason);
    }

    public class Author
    {
        public int Id { get; set; }
        public string Name { get; set; }
        public virtual List<Book> Books { get; set; } = [];
    }

    public class Book
    {
        public int Id { get; set; }
        public string Title { get; set; }
    }

    private sealed class Library(string name) : DbContext
    {
        public DbSet<Author> Authors => Set<Author>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseInMemoryDatabase(name).UseLazyLoadingProxies();
    }
}
