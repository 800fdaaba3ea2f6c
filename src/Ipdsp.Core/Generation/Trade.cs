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

    /// <summary>A bakery with products: deck and rack ovens, cooling, and cleaning after nuts or before gluten-free.</summary>
    Ovens,

    /// <summary>A kitchen with products: kettles, a portioning line that takes its time for each unit, and hot food.</summary>
    Kitchen,
}
