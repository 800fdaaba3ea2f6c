namespace Ipdsp.Experiments;

/// <summary>One run of a schedule.</summary>
/// <param name="Build">Ours, followed by those of its outside solvers; null if it planned no runs.</param>
public sealed record Night(string Name, string? Build, string Verdict, bool Alert)
{
    private const string DateFormat = "yyyy-MM-dd";

    public DateOnly Date => DateOnly.ParseExact(Name[^DateFormat.Length..], DateFormat, CultureInfo.InvariantCulture);

    public static string NameOf(string schedule, DateOnly date) =>
        $"{schedule}-{date.ToString(DateFormat, CultureInfo.InvariantCulture)}";
}
