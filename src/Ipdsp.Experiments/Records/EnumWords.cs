namespace Ipdsp.Experiments;

/// <summary>How records and tables spell a status or a mark, such as "no-solution".</summary>
public static class EnumWords
{
    public static string Name<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>Each mark by itself.</summary>
    public static IEnumerable<RunMarks> Each(this RunMarks marks) =>
        Enum.GetValues<RunMarks>().Where(mark => (marks & mark) != RunMarks.None);

    internal static Dictionary<string, T> ByName<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(Name, StringComparer.OrdinalIgnoreCase);
}
