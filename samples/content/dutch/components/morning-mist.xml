<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Morning Mist</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Morning Mist</name>
      <sku>FH-01</sku>
      <summary>Zachte groene thee van de eerste lenteblaadjes.</summary>
      <image xlink:href="../images/morning-mist.svg"/>
      <description>
        <p>Geplukt voordat de mist optrekt. Smaakt naar doperwt en gemaaid gras.</p>
        <p>Laat het water eerst afkoelen: zie <a xlink:href="brewing.xml">thee zetten</a>.</p>
      </description>
      <temperature>75</temperature>
      <minutes>2</minutes>
    </Tea>
  </Content>
</Component>
