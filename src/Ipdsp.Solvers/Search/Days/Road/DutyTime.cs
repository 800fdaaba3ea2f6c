using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Search;

/// <summary>How one duty is timed. The default is that of an idle vehicle.</summary>
/// <param name="Cost">Of its length and of its late handovers; infinite if it has no timing.</param>
/// <param name="Soonest">The soonest start of its first loading that keeps every limit.</param>
/// <param name="Start">The cheapest.</param>
/// <param name="Back">Its last return.</param>
/// <param name="Length">The least that it could be made to last.</param>
/// <param name="Spare">The time in it that a detour might get for nothing: its waiting and its break.</param>
/// <param name="Choice">Its break, as <see cref="TimingChoices.Breaks"/> has it.</param>
/// <param name="Resting">The trip in which the break lies, from 0.</param>
/// <param name="Rest">What it does to that.</param>
internal readonly record struct DutyTime(
    double Cost, double Soonest, double Start, double Back, double Length, double Spare, int Choice, int Resting, Rest Rest)
{
    public static DutyTime None => default(DutyTime) with { Cost = double.PositiveInfinity };

    public bool Exists => Cost < double.PositiveInfinity;

    public Rest RestIn(int trip) => trip == Resting ? Rest : default;
}
