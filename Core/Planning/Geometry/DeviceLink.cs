using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Geometry;

/// <summary>What a site's geometry gives one device, before any pairing or fading.</summary>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct DeviceLink
{
    public const int None = -1;

    /// <summary>The empty seat in the cell of a device that works alone.</summary>
    public static readonly DeviceLink Nobody = new() { Device = None, Server = None };

    /// <summary>The device's place in the site's list.</summary>
    public int Device { get; init; }

    /// <summary>The best edge server's place in the site's list; <see cref="None"/> for a blocked device.</summary>
    public int Server { get; init; }

    public Position Position { get; init; }

    /// <summary>d_20, in metres; zero for a blocked device.</summary>
    public double ServerDistance { get; init; }

    /// <summary>h2; zero for a blocked device.</summary>
    public double ServerGain { get; init; }

    /// <summary>g: the sum of the gains to all energy nodes.</summary>
    public double EnergyGain { get; init; }

    /// <summary>In W, before the harvester.</summary>
    public double ReceivedPower { get; init; }

    /// <summary>Pi, in W.</summary>
    public double HarvestPower { get; init; }

    /// <summary>The best rate without a partner, in bit/s and not weighted.</summary>
    public double AloneRate { get; init; }

    public bool Exists => Device != None;

    public bool IsBlocked => Server == None;
}
