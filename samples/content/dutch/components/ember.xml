<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Ember</Title>
  <Schema xlink:href="../schemas/tea.xml"/>
  <Content>
    <Tea xmlns="urn:fernhill">
      <name>Ember</name>
      <sku>FH-02</sku>
      <summary>Stevige zwarte thee, gedroogd boven appelhout.</summary>
      <image xlink:href="../images/ember.svg"/>
      <description>
        <p>Mout, honing en een sliertje rook. Opgewassen tegen melk, en tegen maandagen.</p>
        <p>Voor de avond is er <a xlink:href="night-garden.xml">Night Garden</a>.</p>
      </description>
      <temperature>100</temperature>
      <minutes>4</minutes>
    </Tea>
  </Content>
</Component>
