namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Where the duals of the visits may lie (the boxstep method of Marsten, Hogan and Blankenship 1975). The master may buy a
/// missing visit at the top of its range, and sell a surplus one at the bottom.
/// </summary>
/// <param name="Centre">By node.</param>
/// <param name="Radius">How far each dual may be from its centre.</param>
internal sealed record DualBox(double[] Centre, double Radius);
