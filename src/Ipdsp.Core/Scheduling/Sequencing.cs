namespace Ipdsp.Core.Scheduling;

/// <summary>What came of looking for a way to make some trips' orders in time.</summary>
/// <param name="Lines">For each line, the places of the orders that it makes, in sequence; null if no way was found.</param>
/// <param name="Makespan">With these lines, every vehicle can be back by this time.</param>
/// <param name="IsRefuted">Whether it is proven that there is no way.</param>
[Experimental(Unstable.Id)]
public readonly record struct Sequencing(int[][]? Lines, double Makespan, bool IsRefuted)
{
    /// <summary>The windows and the breaks that go with the lines.</summary>
    public TimingChoices Choices { get; init; } = TimingChoices.None;

    /// <summary>What the duties' lengths and the late handovers then cost at least.</summary>
    public double TimeCost { get; init; }
}
