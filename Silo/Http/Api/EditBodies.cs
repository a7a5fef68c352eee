using System.ComponentModel;
using WpMec.Contracts.Planning;

namespace WpMec.Silo.Http.Api;

/// <summary>The JSON body of an edit. Positions are in metres, as in devices.csv.</summary>
internal interface IEditBody
{
    const string NodeNumber = "Its row in energy_nodes.csv, from 1.";
    const string KeptHeight = "Without it, the height stays.";

    PlanEdit ToEdit();
}

internal sealed record DeviceMove(string Id, double X, double Y, [property: Description(IEditBody.KeptHeight)] double? Z = null)
    : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.Move, Id, X: X, Y: Y, Z: Z);
}

internal sealed record DeviceAddition(
    string Id,
    double X,
    double Y,
    double Z = 0,
    [property: Description("Whether it reaches no server, however near.")] bool Blocked = false) : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.Add, Id, X: X, Y: Y, Z: Z, Blocked: Blocked);
}

internal sealed record DeviceRemoval(string Id) : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.Remove, Id);
}

internal sealed record NodeMove(
    [property: Description(IEditBody.NodeNumber)] int Node,
    double X,
    double Y,
    [property: Description(IEditBody.KeptHeight)] double? Z = null) : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.MoveNode, Node: Node, X: X, Y: Y, Z: Z);
}

internal sealed record NodeAddition(double X, double Y, double Z = 0) : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.AddNode, X: X, Y: Y, Z: Z);
}

internal sealed record NodeRemoval([property: Description(IEditBody.NodeNumber)] int Node) : IEditBody
{
    public PlanEdit ToEdit() => new(EditKind.RemoveNode, Node: Node);
}
