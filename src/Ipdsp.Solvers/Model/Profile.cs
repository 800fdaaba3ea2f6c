namespace Ipdsp.Solvers;

/// <summary>What the times of a trip depend on, beside its stops. Types of vehicle that are alike in it share one.</summary>
/// <param name="plant">Where it starts and ends.</param>
/// <param name="pace">How many times as long it drives as the quickest vehicle.</param>
internal sealed class Profile(int plant, double pace)
{
    public int Plant { get; } = plant;

    public double Pace { get; } = pace;
}
