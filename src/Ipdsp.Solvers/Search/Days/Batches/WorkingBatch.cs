namespace Ipdsp.Solvers.Search;

/// <summary>A batch of the working plan. It has a time, and room for so many units, whichever orders come to take them.</summary>
internal readonly record struct WorkingBatch(int Product, int Room, double Start, double Length)
{
    public double Middle => Start + (Length / 2);

    public double End => Start + Length;
}
