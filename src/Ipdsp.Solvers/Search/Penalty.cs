using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>The price of breaking one limit, steered so that the search keeps to the limit some of the time.</summary>
/// <param name="fair">What a unit of the limit costs in a typical plan.</param>
internal struct Penalty(double fair)
{
    private int steps;
    private int kept;

    public double Price { get; private set; } = 10 * fair;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(bool isKept, int window)
    {
        kept += isKept ? 1 : 0;
        if (++steps >= window)
        {
            Price = Math.Clamp(Price * Math.Exp(Knob.Step * (Knob.Feasible - ((double)kept / steps))), fair / 10, fair * 1e6);
            (steps, kept) = (0, 0);
        }
    }
}
