<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Morning Mist</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Morning Mist</name>
      <sku>FH-01</sku>
      <summary>A soft green tea from the first leaves of spring.</summary>
      <image xlink:href="../images/morning-mist.svg"/>
      <description>
        <p>Picked before the fog lifts. It tastes of sweet peas and cut grass.</p>
        <p>Let the kettle cool first: see <a xlink:href="brewing.xml">how to brew</a>.</p>
      </description>
      <temperature>75</temperature>
      <minutes>2</minutes>
    </Tea>
  </Content>
</Component>
