<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Night Garden</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Night Garden</name>
      <sku>FH-03</sku>
      <summary>Camomile, mint and lavender, with no caffeine.</summary>
      <image xlink:href="../images/night-garden.svg"/>
      <description>
        <p>Everything that grows between the tea bushes, gathered at dusk.</p>
        <p>Wake up to <a xlink:href="morning-mist.xml">Morning Mist</a>.</p>
      </description>
      <temperature>95</temperature>
      <minutes>6</minutes>
    </Tea>
  </Content>
</Component>
