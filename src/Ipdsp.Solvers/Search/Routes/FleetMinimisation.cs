namespace Ipdsp.Solvers.Search;

/// <summary>
/// How hard an anneal presses to save a vehicle. Pressing bends the routes, so it fades once it has stopped saving
/// vehicles, and in any case while the anneal is still warm enough to straighten them.
/// </summary>
internal sealed class FleetMinimisation(Cooling cooling)
{
    // In progress of the anneal: how long it presses on after the last saving, how long it fades, and when it has ended.
    private const double Patience = 0.2;
    private const double Fade = 0.1;
    private const double Latest = 0.6;

    private int fewest = int.MaxValue;
    private double ends;

    /// <summary>From 1 down to 0.</summary>
    public double Strength(double progress, int vehicles)
    {
        if (cooling.MinimisesFleet && vehicles < fewest)
        {
            fewest = vehicles;
            ends = Math.Min(Latest, progress + Patience + Fade);
        }

        return Math.Clamp((ends - progress) / Fade, 0, 1);
    }
}
