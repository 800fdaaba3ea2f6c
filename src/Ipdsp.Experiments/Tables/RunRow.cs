namespace Ipdsp.Experiments;

/// <summary>A run as it stood at one time limit: a line of runs.csv, and what every table is made from.</summary>
/// <param name="Method">The method's label.</param>
public sealed record RunRow(InstanceInfo Instance, string Method, int Seed, double TimeLimit, RunStatus Status)
{
    public double? Cost { get; init; }

    public double? LowerBound { get; init; }

    public int? Vehicles { get; init; }

    public double? Seconds { get; init; }

    public double? SecondsToBest { get; init; }

    /// <summary>The cost after half the limit: what a machine half as fast would have ended with.</summary>
    public double? HalfwayCost { get; init; }

    public string? Message { get; init; }

    public Provenance? Provenance { get; init; }

    /// <summary>The run had its whole chance, whatever it made of it.</summary>
    public bool IsFinished => Status is not (RunStatus.Pending or RunStatus.Cancelled);

    public bool IsProof => Status is RunStatus.Optimal or RunStatus.Infeasible;
}
