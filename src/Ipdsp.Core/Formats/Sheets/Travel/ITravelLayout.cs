namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A table that has been recognised as one of travel, and is not yet read.</summary>
internal interface ITravelLayout
{
    Table Table { get; }

    /// <summary>How many of the day's places it names.</summary>
    int Matches { get; }

    /// <summary>Whether it is surely one, though the user has not said so.</summary>
    bool IsConvincing { get; }

    bool HoldsDistances { get; }

    /// <param name="options">The decimal mark and the units.</param>
    /// <param name="isOfDistances">Whether the file was given as one of distances.</param>
    IEnumerable<TravelTable> Read(InstanceOptions options, bool isOfDistances);
}
