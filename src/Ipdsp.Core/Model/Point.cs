namespace Ipdsp.Core;

/// <summary>A position in the plane or, with <see cref="Travel.GreatCircle"/>, on the globe.</summary>
/// <param name="X">The x-coordinate, or the longitude in degrees.</param>
/// <param name="Y">The y-coordinate, or the latitude in degrees.</param>
public readonly record struct Point(double X, double Y);
