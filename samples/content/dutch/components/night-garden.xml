<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Night Garden</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Night Garden</name>
      <sku>FH-03</sku>
      <summary>Kamille, munt en lavendel, zonder cafeïne.</summary>
      <image xlink:href="../images/night-garden.svg"/>
      <description>
        <p>Alles wat tussen de theestruiken groeit, in de schemering geplukt.</p>
        <p>Word wakker met <a xlink:href="morning-mist.xml">Morning Mist</a>.</p>
      </description>
      <temperature>95</temperature>
      <minutes>6</minutes>
    </Tea>
  </Content>
</Component>
