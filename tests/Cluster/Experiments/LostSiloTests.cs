using System.Net;
using WpMec.Grains;

namespace WpMec.Cluster.Experiments;

public sealed class LostSiloTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_silo_is_lost_only_if_another_declared_it_dead(int voterPort, bool lost)
    {
        MembershipEntry row = new() { SiloAddress = SiloAddress.New(IPAddress.Loopback, 1, 1), Status = SiloStatus.Dead };
        row.SuspectTimes = [Tuple.Create(SiloAddress.New(IPAddress.Loopback, voterPort, 1), DateTime.UnixEpoch)];

        Assert.Equal(lost, SiloGauges.WasDeclaredDead(row));
    }
}
