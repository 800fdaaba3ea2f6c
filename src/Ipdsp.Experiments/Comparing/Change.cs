namespace Ipdsp.Experiments;

/// <summary>One way in which a method's results differ between two experiments, beyond noise.</summary>
/// <param name="Instance">Null for a shift that shows only over all the instances together.</param>
/// <param name="Description">What changed and by how much, as in "lost proof: 3 of 3 runs, now 0 of 3".</param>
public sealed record Change(bool IsWorse, string Method, string? Instance, double TimeLimit, string Description);
