namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Lets labels drop the resources that seldom bind, so that far more of them are dominated. A label then understates its path,
/// which only relaxes pricing; and when the master leans on an infeasible route, labels forget less from then on.
/// </summary>
/// <param name="lanes">Those that are forgotten at first.</param>
internal sealed class StateSpaceRelaxation(params Lane[] lanes)
{
    // A backward label does not know its lead, and takes it for one part in so many of the age that is left.
    private const double AgePerLead = 3;

    private const uint LoadBit = 1 << (int)Lane.Load;

    // After each infeasible route, labels need so many times the lead to forget: more means fewer rounds, but more labels.
    private const double LeadGrowth = 1.4;

    private static readonly Vector256<double> TravelOnly = MaskOf([Lane.Travel]);

    private Vector256<double> forgotten = MaskOf(lanes);

    /// <summary>Once production is this far ahead of travel, the travel so far is unlikely to decide any later age.</summary>
    public double SafeLead { get; set; } = double.PositiveInfinity;

    public bool IsActive => forgotten.ExtractMostSignificantBits() != 0 || SafeLead < double.PositiveInfinity;

    /// <summary>Puts what is forgotten back to <paramref name="floor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Vector256<double> floor, bool isForward, ref Label label)
    {
        var isFarAhead = (isForward ? label[Lane.Age] - label[Lane.Travel] : -label[Lane.Age] / AgePerLead) >= SafeLead;
        label.Used = Vector256.ConditionalSelect(isFarAhead ? forgotten | TravelOnly : forgotten, floor, label.Used);
    }

    /// <summary>
    /// Forgets less of the lanes, given as bits, in which routes have broken a limit. False if nothing changed.
    /// </summary>
    /// <param name="mostAge">A lead beyond this is never reached.</param>
    public bool Learn(uint overruns, double mostAge)
    {
        var before = (Lanes: forgotten.ExtractMostSignificantBits(), SafeLead);
        if ((overruns & LoadBit) != 0)
        {
            forgotten &= ~MaskOf([Lane.Load]);
        }

        if ((overruns & ~LoadBit) != 0)
        {
            forgotten &= MaskOf([Lane.Load]);
            SafeLead = (before.Lanes & ~LoadBit) != 0 ? SafeLead
                : SafeLead > mostAge ? double.PositiveInfinity : LeadGrowth * SafeLead;
        }

        return before != (forgotten.ExtractMostSignificantBits(), SafeLead);
    }

    private static Vector256<double> MaskOf(Lane[] lanes) =>
        lanes.Aggregate(Vector256<long>.Zero, (mask, lane) => mask.WithElement((int)lane, -1)).AsDouble();
}
