namespace Reshape.Benchmarks;

/// <summary>
/// The input of the get and set jobs: a pull request webhook of about 21 KB, and a path of five keys in it.
/// </summary>
internal static class Payload
{
    public const string Path = "pull_request.head.repo.owner.login";

    public static string Json { get; } =
        File.ReadLines(SampleData.Path("webhooks.jsonl"))
            .Where(line => Value.Parse(line).Has(Path))
            .MinBy(line => Math.Abs(line.Length - 21_000))!;

    public static void CheckAgreement<T>(params T[] answers)
    {
        if (answers.Distinct().Count() != 1)
            throw new InvalidOperationException("The contenders gave different answers.");
    }
}
