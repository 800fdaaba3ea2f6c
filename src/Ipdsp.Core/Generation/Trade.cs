namespace Ipdsp.Core;

/// <summary>A kind of made-up working day that <see cref="DayGenerator"/> draws.</summary>
public enum Trade
{
    /// <summary>Vans that go out again, with warm goods beside some that keep.</summary>
    Bakery,

    /// <summary>Bikes and cars, narrow windows and a short shelf life.</summary>
    Meals,

    /// <summary>Vans and trucks on shifts, two measures of load, and some optional orders.</summary>
    Dairy,
}
