namespace Ipdsp.Core;

/// <summary>What is done to a Euclidean distance.</summary>
public enum Rounding
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>To the nearest whole number, halves up, as in VRPLIB's EUC_2D.</summary>
    Nearest,

    /// <summary>Up to a whole number, as in VRPLIB's CEIL_2D.</summary>
    Up,

    /// <summary>Down to a whole number, as in the instances of Dantas et al. (2024).</summary>
    Down,

    /// <summary>Down to one decimal, as in the DIMACS challenge and the benchmarks with time windows.</summary>
    Dimacs,

    /// <summary>
    /// To three decimals, as in the benchmarks with several depots or with vehicles that may not go everywhere.
    /// </summary>
    Thousandths,
}
