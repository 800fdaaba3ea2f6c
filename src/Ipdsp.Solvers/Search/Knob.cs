namespace Ipdsp.Solvers.Search;

/// <summary>The search's fixed settings.</summary>
internal static class Knob
{
    public const double Split = 0.5, Spare = 10, Blink = 200, Feasible = 0.3, Step = 0.05, Smooth = 0.7, SmoothEnd = 0.5;
    public const double Focus = 0.1, Tail = 0, A = 0, Cube = 0.2;
    public const int Near = 6, Window = 4, Win = 100;
}
