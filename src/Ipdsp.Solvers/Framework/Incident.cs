namespace Ipdsp.Solvers;

/// <summary>That a vehicle or a line is lost, or runs late, as of <see cref="SolveOptions.Now"/>.</summary>
/// <param name="Name">As plans call it, such as "Van 2" or "Deck oven", or the name of its driver.</param>
/// <param name="Delay">By how much it is behind the plan; null if it is lost.</param>
public sealed record Incident(string Name, double? Delay = null);
