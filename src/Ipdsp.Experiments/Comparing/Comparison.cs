using static System.FormattableString;

namespace Ipdsp.Experiments;

/// <summary>What got worse or better from one experiment's rows to another's. docs/compare.md states the rules.</summary>
/// <param name="Compared">How many combinations of method, instance and limit both have finished runs for.</param>
/// <param name="Notes">What limits the comparison, each as a sentence.</param>
public sealed record Comparison(int Compared, IReadOnlyList<Change> Changes, IReadOnlyList<string> Notes)
{
    /// <summary>Shared among all the tests of a comparison, so that a large experiment raises no more false alarms.</summary>
    private const double FalseAlarmRate = 0.01;

    public bool HasRegression => Changes.Any(change => change.IsWorse);

    public static Comparison Of(IReadOnlyList<RunRow> old, IReadOnlyList<RunRow> @new)
    {
        var (before, after) = (Cells(old), Cells(@new));
        var common = before.Keys.Where(after.ContainsKey).Select(key => new Cell(key, before[key], after[key])).ToList();
        var alike = common.FindAll(cell => !cell.InstanceChanged);
        var noise =
            new Noise(FalseAlarmRate / Math.Max(1, alike.DistinctBy(cell => (cell.Key.Method, cell.Key.Instance)).Count()));
        var columns = alike.GroupBy(cell => (cell.Key.Method, cell.Key.TimeLimit)).ToList();
        var changes = alike
            .SelectMany(cell => Shortfall.Between(cell.Old, cell.New, noise).Select(found =>
                new Change(found.IsWorse, cell.Key.Method, cell.Key.Instance, cell.Key.TimeLimit, found.Description)))
            .Concat(columns.Select(column => Drift([.. column], FalseAlarmRate / columns.Count)).OfType<Change>());
        string?[] notes =
        [
            Counted(before.Count - common.Count, "only in the old result"),
            Counted(after.Count - common.Count, "only in the new result"),
            Counted(common.Count - alike.Count, "on an instance whose content has changed"),
            Counted(
                alike.Count(cell => cell.New.WereStarvedBeside(cell.Old)),
                "on plans, proofs or cost, as the new runs had too little of a core"),
            Differing("build", old, @new, source => source.Build),
            Differing("processor", old, @new, source => source.Cpu),
        ];
        return new Comparison(alike.Count, [.. changes], [.. notes.OfType<string>()]);
    }

    public string ToText()
    {
        var worse = Changes.Count(change => change.IsWorse);
        var verdict = HasRegression ? "Regression" : "No regression";
        string[] lines =
        [
            Invariant($"{verdict}: {worse:N0} worse and {Changes.Count - worse:N0} better, in {Compared:N0} combinations of ")
                + "method, instance and time limit.",
            .. Section("Worse", Changes.Where(change => change.IsWorse).Select(Line)),
            .. Section("Better", Changes.Where(change => !change.IsWorse).Select(Line)),
            .. Section("Notes", Notes),
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static Dictionary<CellKey, Repetitions> Cells(IEnumerable<RunRow> rows) => rows
        .Where(row => row.IsFinished)
        .GroupBy(row => new CellKey(row.Method, row.Instance.Name, row.TimeLimit))
        .ToDictionary(cell => cell.Key, cell => new Repetitions(cell));

    /// <summary>A change of cost that hides in each instance's noise, but points the same way over all of them.</summary>
    private static Change? Drift(Cell[] column, double level)
    {
        var key = column[0].Key;
        return Rise(column.Select(cell => (cell.Old, cell.New)), level) is { } rise
            ? new Change(true, key.Method, null, key.TimeLimit, Invariant($"higher cost (by {rise * 100:0.##}% on average)"))
            : Rise(column.Select(cell => (cell.New, cell.Old)), level) is { } fall
            ? new Change(false, key.Method, null, key.TimeLimit, Invariant($"lower cost (by {fall * 100:0.##}% on average)"))
            : null;
    }

    private static double? Rise(IEnumerable<(Repetitions Good, Repetitions Bad)> cells, double level)
    {
        double[] rises =
        [
            .. cells
                .Where(cell => !cell.Bad.WereStarvedBeside(cell.Good))
                .SelectMany(cell => cell.Good.Rows.Zip(cell.Bad.Rows, (good, bad) => (bad.Cost / Repetitions.SafeCost(good)) - 1))
                .OfType<double>()
                .Where(double.IsFinite)
                .Select(rise => Math.Round(rise, 8)),
        ];
        var test = SignedRankTest.Of(rises);
        return test.LeansPositive && test.P / 2 < level && rises.Average() > Shortfall.LeastCostChange ? rises.Average() : null;
    }

    private static string? Counted(int cells, string why) => cells == 0 ? null : Invariant($"Not compared: {cells:N0} {why}.");

    private static string? Differing(
        string what, IEnumerable<RunRow> old, IEnumerable<RunRow> @new, Func<Provenance, string> fact)
    {
        var (before, after) = (Values(old), Values(@new));
        return before == after || before.Length == 0 || after.Length == 0
            ? null
            : $"The {what} was {before}, and is now {after}.";

        string Values(IEnumerable<RunRow> rows) => string.Join(
            " and ",
            rows.Select(row => row.Provenance).OfType<Provenance>().Select(fact).Distinct().Order(StringComparer.Ordinal));
    }

    private static string Line(Change change) =>
        Invariant($"{change.Method} on {change.Instance ?? "all instances"} at {change.TimeLimit} s: {change.Description}");

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        lines.Any() ? ["", $"{title}:", .. lines.Select(line => $"  {line}")] : [];

    private readonly record struct CellKey(string Method, string Instance, double TimeLimit);

    private sealed record Cell(CellKey Key, Repetitions Old, Repetitions New)
    {
        public bool InstanceChanged =>
            (Old.Rows[0].Instance.ShortHash, New.Rows[0].Instance.ShortHash) is ({ Length: > 0 } before, { Length: > 0 } after)
                && before != after;
    }
}
