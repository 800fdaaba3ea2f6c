namespace Ipdsp.Core;

/// <summary>A customer and its one order.</summary>
/// <param name="Id">Unique within the instance; plans name their stops by it.</param>
/// <param name="Demand">The room that the order takes in a vehicle. A customer with none is still visited.</param>
/// <param name="ProcessingTime">How long the machine takes to make the order.</param>
/// <param name="ServiceTime">How long the vehicle stays after it arrives.</param>
/// <param name="Position">Where the customer is; optional when travel times are given as a matrix.</param>
public sealed record Customer(
    string Id, double Demand, double ProcessingTime = 0, double ServiceTime = 0, Point? Position = null);
