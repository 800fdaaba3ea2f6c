namespace Ipdsp.Core;

/// <summary>Where orders are made and vehicles load.</summary>
/// <param name="Position">Optional when travel times are given as a matrix.</param>
public sealed record Plant(Point? Position)
{
    /// <summary>What lines and vehicles call it. Each of several plants needs one.</summary>
    public string? Id { get; init; }
}
