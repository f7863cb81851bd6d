namespace Reshape.Tests.Agreement;

public static class RandomChoices
{
    public static T Pick<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
