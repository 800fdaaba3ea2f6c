namespace Ipdsp.Core;

/// <summary>A <see cref="Portion"/> joined with its product and its batch.</summary>
/// <param name="Product">What it is.</param>
/// <param name="Quantity">In whole units.</param>
/// <param name="Job">Null for stock.</param>
[Experimental(Unstable.Id)]
public sealed record Goods(Product Product, int Quantity, Job? Job)
{
    /// <summary>The moment from which they age, on a trip that leaves at some time.</summary>
    public double AgesFrom(AgeFrom rule, double departure) =>
        Job is null || rule == AgeFrom.Departure ? departure : rule == AgeFrom.ProductionStart ? Job.Start : Job.End;
}
