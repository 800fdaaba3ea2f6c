namespace Ipdsp.Solvers;

internal static class Bounds
{
    /// <summary>
    /// Rounds a lower bound up to a grain, if that is not 0, allowing for the error of the solver that gave it.
    /// </summary>
    public static double RoundedUp(double bound, double grain) => grain == 0 ? bound
        : grain * Math.Ceiling((bound / grain) - Math.Min(0.5, 1e-5 + (1e-9 * Math.Abs(bound / grain))));
}
