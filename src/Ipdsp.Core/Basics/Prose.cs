namespace Ipdsp.Core;

/// <summary>Lists and counts as messages word them.</summary>
[Experimental(Unstable.Id)]
public static class Prose
{
    /// <summary>"A, B and C"; or, past <paramref name="most"/> items, "A, B and 7 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 20) => items.Count switch
    {
        <= 1 => string.Concat(items),
        _ when items.Count > most => $"{string.Join(", ", items.Take(most))} and {items.Count - most} more",
        _ => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
    };

    /// <summary>"1 run" or "1,200 runs".</summary>
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"shelf-life" for "shelfLife" or "ShelfLife".</summary>
    internal static string Hyphenated(string name) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
