using Microsoft.CodeAnalysis;

namespace Reshape.Tests.Support;

/// <summary>References for code that a test compiles.</summary>
public static class Assemblies
{
    /// <summary>.NET and our own libraries.</summary>
    public static PortableExecutableReference[] Platform { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is ["System", ..]
                        or ["Microsoft", "CSharp" or "Extensions", ..]
                        or ["Reshape", "dll" or "Formats" or "Configuration", ..]
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];
}
