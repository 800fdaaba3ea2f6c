namespace Ipdsp.Solvers.Sat;

/// <summary>Estimates of what a model takes, from the number of arc variables, before any is made.</summary>
internal static class ModelSize
{
    private const double BytesPerPair = 16;
    private const double BytesPerSequencedPair = 8_000;
    private const double BytesPerArc = 12_000;
    private const double BytesPerVehicleArc = 3_000;
    private const double SecondsPerArc = 1e-4;

    public static double TwoIndex(Problem problem) =>
        (BytesPerPair * problem.Nodes * problem.Nodes) + (BytesPerArc * Arcs(problem));

    /// <summary>The vehicle of rank k sees only the customers after k, which leaves a third of the arcs on average.</summary>
    public static double ThreeIndex(Problem problem, bool sequencesProduction) =>
        TwoIndex(problem) + (BytesPerVehicleArc * Arcs(problem) * problem.Customers / 3)
        + (sequencesProduction && problem.IsPerishable ? BytesPerSequencedPair * problem.Nodes * problem.Nodes : 0);

    /// <summary>As printed, every vehicle has every arc, with a big-M row.</summary>
    public static double Printed(Problem problem) => BytesPerVehicleArc * problem.MaxVehicles * problem.Nodes * problem.Nodes;

    /// <summary>For a two-index model. CP-SAT cannot be stopped while it loads.</summary>
    public static double SecondsToLoad(Problem problem) => SecondsPerArc * Arcs(problem);

    // A sample of the rows is enough, and keeps the refusal of a huge instance prompt.
    private static double Arcs(Problem problem)
    {
        var step = 1 + (problem.Customers / 100);
        var rows = Enumerable.Range(1, problem.Customers).Where(node => node % step == 0);
        return problem.Nodes * rows.Average(from => Enumerable.Range(0, problem.Nodes).Count(to => problem.MayUse(from, to)));
    }
}
