namespace Ipdsp.Experiments;

/// <summary>What a reader must know before trusting an experiment's tables.</summary>
internal static class ResultWarnings
{
    private const int MostNamed = 5; // More would bury the sentence; runs.csv has them all.

    public static IEnumerable<string> Of(ExperimentResults results)
    {
        var (runs, done) = (results.Outcomes, results.Outcomes.Count(row => row.IsFinished));
        var leastShare = runs.Where(row => row.Marks.HasFlag(RunMarks.Starved)).Min(row => row.Provenance?.CoreShare);
        var beaten = runs.Where(row => row.Cost is { } cost && row.Instance.Listed?.IsBeatenBy(cost) == true)
            .GroupBy(row => row.Instance.Name, (_, rows) => rows.MinBy(row => row.Cost)!)
            .ToLookup(row => row.Instance.Listed!.IsProven, row =>
                $"{row.Instance.Name}, {Figure.Of(row.Cost!.Value)} by {row.Method} "
                + $"against {Figure.Of(row.Instance.Listed!.Cost)}");

        // Each is said if it has a case to name between its two halves.
        (string Before, IEnumerable<string> Cases, string After)[] warnings =
        [
            ("Partial results:", results.IsPartial ? [Invariant($"{done:N0} of {runs.Count:N0}")] : [], " runs have finished."),
            ("Mixed builds:", Mixed(source => source.Build), ". A difference between runs may be the build's."),
            ("Mixed machines:", Mixed(source => source.Cpu), ". Times, and costs at a time limit, are not comparable."),
            ("One run's plan refutes another's bound or proof on", Instances(best => best.IsContradictory),
                ". This is a fault in a method."),
            ("A run's proof rules out the best known cost of", Instances(best => best.RulesOutListed),
                ". This is a fault: in the method, in the listed cost, or in how the instance is read."),
            ("A plan is below a proven cost:", beaten[true],
                ". This is a fault: in the listed cost, or in how the instance is read, such as its rounding."),
            ("A plan is below the best known cost:", beaten[false], "."),
            ("A known plan refutes the claim of an outside solver:", Counts(results.IsRefuted), "."),
            ("A plan or proof came well after the time limit, and is not counted:", Marked(RunMarks.Late), "."),
            ("The clock stopped runs before their iterations were done:", Marked(RunMarks.CutShort),
                ". They are not repeatable. Raise the time limit, or lower the iterations."),
            (Invariant($"Runs were starved, with as little as {100 * leastShare:0}% of a core:"), Marked(RunMarks.Starved),
                ". Their costs and times are not comparable. Run them on an idle machine, into a new folder."),
            ("An outside solver used more than one core:", Marked(RunMarks.Parallel), "."),
        ];
        return warnings.Where(each => each.Cases.Any()).Select(each => $"{each.Before} {Some([.. each.Cases])}{each.After}");

        IEnumerable<string> Mixed(Func<Provenance, string> fact) => results.Distinct(fact) is [_, _, ..] values ? values : [];
        IEnumerable<string> Marked(RunMarks mark) => Counts(row => row.Marks.HasFlag(mark));
        IEnumerable<string> Instances(Func<BestKnown, bool> holds) =>
            results.Best.Where(instance => holds(instance.Value)).Select(instance => instance.Key);
        IEnumerable<string> Counts(Func<RunRow, bool> holds) =>
            runs.Where(holds).CountBy(row => row.Method).Select(method => $"{method.Key} in {Prose.Count(method.Value, "run")}");
    }

    private static string Some(List<string> cases) => string.Join("; ", cases.Take(MostNamed))
        + (cases.Count > MostNamed ? Invariant($" and {cases.Count - MostNamed:N0} more") : "");
}
